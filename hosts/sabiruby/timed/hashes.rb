MASK, PRIME = 0xffffffffffffffff, 0x100000001b3
INCREMENT, FIRST, SECOND = 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb
fnv, state, x = 0xcbf29ce484222325, 1, 88172645463325252
40_000.times do |n|
  fnv = (fnv ^ (n & 0xff)) * PRIME & MASK
  state = state + INCREMENT & MASK
  z = (state ^ state >> 30) * FIRST & MASK
  z = (z ^ z >> 27) * SECOND & MASK
  fnv ^= z ^ z >> 31
  x ^= x << 13 & MASK
  x ^= x >> 7
  x ^= x << 17 & MASK
end
p fnv, x
