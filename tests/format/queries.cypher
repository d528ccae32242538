// People who work together.
match (person:Person{name:$name})-[:WORKS_AT]->(company:Company)<-[:WORKS_AT]-(colleague:Person)-[:LIVES_IN]->(city:City) // same city
where colleague.age>=18 and (city.name starts with 'New' or city.population>1000000) and not exists{match (colleague)-[:BLOCKED]->(person)}

/* the newest first */
call(colleague){match (colleague)-[:WROTE]->(post) return post order by post.date desc limit 3}
return colleague{.name,.age,city:city.name} as colleague,collect(post.title) as titles,case when count(*)>2 then 'busy' when count(*)>0 then 'active' else 'quiet' end as mood order by mood;
merge (n:Counter{id:1}) on create set n.count=0,n.created=timestamp() on match set n.count=n.count+1 foreach(i in range(1,3)|create (n)-[:HAS]->(:Slot{i:i}));
return [x in [1,-2,3] where x>0|x^2][0..2] as a union all return ['a long item in a list','another long item in a list','and a third long item in it'] as a;
create constraint person_name_is_unique if not exists for (p:Person) require (p.first,p.last) is unique
