(b|ab*a)*
