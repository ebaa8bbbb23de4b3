# Integer and Float code that the gem must leave as fast as it is.

def fibonacci(n) = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)

def escape_time(x, y)
  re = im = 0.0
  200.times do |turn|
    return turn if re * re + im * im > 4.0

    re, im = re * re - im * im + x, 2.0 * re * im + y
  end
  200
end

def sieve(limit)
  is_prime = Array.new(limit + 1, true)
  (2..Integer.sqrt(limit)).each { |n| (n * n).step(limit, n) { is_prime[it] = false } if is_prime[n] }
  is_prime.count(true) - 2
end

puts fibonacci(35), sieve(10_000_000)
puts (0...500).sum { |row| (0...500).sum { |column| escape_time(column / 200.0 - 2, row / 250.0 - 1) } }
puts (1..3_000_000).sum { (Math.sqrt(it) * 1.5).round ^ it % 7 }
