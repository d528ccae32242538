/* head */ RETURN /**/ 1 // tail; still a comment
;; RETURN "a;b" /* ; */ ; // no newline