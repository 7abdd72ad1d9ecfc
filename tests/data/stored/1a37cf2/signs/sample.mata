@NFA-explicit
# q0 is "start"
# q1 is "q 1"
# q2 is "{a,b}"
# q3 is "final"
# q4 is "S"
# q5 is "a+"
%Alphabet-enum "!" "+" , "." S U e "|" ² Λ "∩" eps id unused
%Initial q0 q4
%Final q1 q3 q5
q0 "." q1
q0 U q1
q0 e q1
q1 S q2
q1 eps q2
q1 id q2
q2 , q3
q2 "|" q3
q2 "∩" q3
q4 ² q5
q4 Λ q5
q5 "!" q3
q5 "+" q3
