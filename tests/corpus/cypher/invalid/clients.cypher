:source

:server

:get

:sorce a.cypher

:clear all

:access-mode rw

:param [a => 1

:param x => { RETURN 1

:post /a {"b": 1;
RETURN )
