begin
:param names=>['a long item in a list','another long item in a list','and a third long item in it']
:params {a:1,
  b:2}
:param [{a,b:c}]=>{match (n) where n.a>1 return n.a as a,n.b as b}
:params {a:1, // first
b:2}
:play   https://example.com/guide // as typed
:style node { color: red; }
relationship { color: blue; }
:auto match (n) call (n) {delete n} in transactions;
COMMIT
schema await
return 1
