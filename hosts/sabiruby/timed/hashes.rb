MASK = 0xffffffffffffffff
fnv, state, x = 0xcbf29ce484222325, 1, 88172645463325252
40_000.times do |n|
  fnv = (fnv ^ (n & 0xff)) * 0x100000001b3 & MASK
  state = state + 0x9e3779b97f4a7c15 & MASK
  z = (state ^ state >> 30) * 0xbf58476d1ce4e5b9 & MASK
  z = (z ^ z >> 27) * 0x94d049bb133111eb & MASK
  fnv ^= z ^ z >> 31
  x ^= x << 13 & MASK
  x ^= x >> 7
  x ^= x << 17 & MASK
end
p fnv, x
