a, b = 0, 1
100_000.times { a, b = b, a + b }
p a.bit_length
