# Makes RSA keys, signs with them, and looks for weak ones.

RANDOM = Random.new(7)
SMALL_PRIMES = (3..400).select { |n| (2...n).none? { (n % it).zero? } }.inject(:*)

def prime(bits)
  loop do
    candidate = RANDOM.rand(1 << bits) | 1 << bits - 1 | 1
    return candidate if candidate.gcd(SMALL_PRIMES) == 1 && [2, 3, 5].all? { it.pow(candidate - 1, candidate) == 1 }
  end
end

def inverse(number, modulus)
  a, b, x, y = number, modulus, 1, 0
  a, b, x, y = b, a % b, y, x - a / b * y until b.zero?
  x % modulus
end

keys = Array.new(10) do
  p, q = prime(1024), prime(1024)
  { modulus: p * q, secret: inverse(65_537, (p - 1).lcm(q - 1)) }
end

keys.each do |key|
  modulus = key[:modulus]
  messages = Array.new(20) { RANDOM.rand(modulus) }
  verified = messages.count { it.pow(key[:secret], modulus).pow(65_537, modulus) == it }
  root = Integer.sqrt(modulus)
  has_close_factors = (root + 1..root + 2_000).any? { |a| Integer.sqrt(a * a - modulus)**2 == a * a - modulus }
  shared = keys.count { it[:modulus].gcd(modulus) > 1 } - 1
  puts "#{modulus.to_s(16)[0, 16]}: #{verified} verified, close factors: #{has_close_factors}, shared: #{shared}"
end
