:use library-2
:param size => 1 + 2
:begin
RETURN $size;
:commit // done
:rollback;
:param {a: 1,
  b: 2}
:param c: 'old form'
:params
:param clear
:param list
:auto RETURN 1;
:use
:exit
