@NFA-explicit
# q0 is "</script>"
# q1 is "a_b&%"
# q2 is "\""
# q3 is "end"
# q4 is "#{x}^~ [`*]"
%Alphabet-auto
%Initial q0
%Final q0 q1 q3
q0 "\"" q1
q0 "<" q1
q0 "\\" q2
q0 é q2
q1 "\\" q2
q1 é q2
q2 "$" q3
q2 字 q3
q3 "#" q4
q4 "<!--" q0
