factorial = (1..6_000).inject(1) { |product, n| product * n }
p (factorial * factorial / (factorial - 1)).to_s.size, 3.pow(factorial >> 64_000, 2**1279 - 1).bit_length
