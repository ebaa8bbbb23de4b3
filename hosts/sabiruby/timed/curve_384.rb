prime = 2**384 - 2**128 - 2**96 + 2**32 - 1
x, y, z = 3**150 % prime, 5**100 % prime, 7**85 % prime
15_000.times do
  delta, gamma = z * z % prime, y * y % prime
  beta = x * gamma % prime
  alpha = 3 * (x - delta) * (x + delta) % prime
  x = (alpha * alpha - 8 * beta) % prime
  y, z = (alpha * (4 * beta - x) - 8 * gamma * gamma) % prime, 2 * y * z % prime
end
p x
