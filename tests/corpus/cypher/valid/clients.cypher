begin
COMMIT
rollback;
schema await
:quit
:params size
:param size 3
:param "the size": 3
:param rows => { RETURN 1 AS a }
:param {a, b: c} => { RETURN 1 AS a, 2 AS b }
:param [first, {a}] => { UNWIND [1, 2] AS a RETURN a }
:param options => {match: 1};
:access-mode
:access-mode read
:access-mode write
:clear
:config {maxFrames: 10, theme: "}"}
:connect -u ann -d library
:dbs
:debug
:disconnect
:guide intro
:help
:? create index
:history clear
:impersonate bob // for a while
:noop
:play https://example.com/guide;
:queries
:schema
:server user-add
:source it's.cypher
:style node { color: red; } relationship { caption: "{name}"; }
:sysinfo
:welcome
:get /db
:head /db
:post /db/tx {"statements": [{"statement": "RETURN 1;"}]}
:put /a {}
:delete /a
