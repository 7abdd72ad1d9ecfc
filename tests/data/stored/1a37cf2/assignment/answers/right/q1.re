(a|b)*ab
