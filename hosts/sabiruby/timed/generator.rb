FACTOR, INCREMENT = 0x2360ed051fc65da44385df649fccf645, 0x5851f42d4c957f2d14057b7ef767814f
MASK, LOW_MASK = 2**128 - 1, 2**64 - 1
state, all = 1, 0
100_000.times do
  state = state * FACTOR + INCREMENT & MASK
  all ^= (state >> 64 ^ state) & LOW_MASK
end
p all
