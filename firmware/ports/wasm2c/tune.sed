# Points wasm2c's output at tuned.h. Whatever these patterns miss keeps wasm2c's own checked form.

# Memory access, with the pointer and the constant offset kept apart.
s/_default32\(&instance->w2c_memory, \(u64\)\((var_i[0-9]+)\) \+ ([0-9]+)u?/_tuned(\1, \2u/
s/_default32\(&instance->w2c_memory, \(u64\)\((var_i[0-9]+)\)/_tuned(\1, 0u/

s/= wasm_(sqrt|fabs|floor|ceil|trunc|nearbyint)\(var_d/= __builtin_\1(var_d/
s/= FMIN\(var_d/= f64_min_tuned(var_d/
s/= FMAX\(var_d/= f64_max_tuned(var_d/
