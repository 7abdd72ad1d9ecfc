(aa)*
