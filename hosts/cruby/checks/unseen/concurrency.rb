# Ractors, forks, threads and continuations.

require "bigdecimal"
require "timeout"

Warning[:experimental] = false
ractors = Array.new(3) do |seed|
  Ractor.new(seed, BigDecimal("1.25")) do |seed, price|
    srand(seed)
    failure = begin; 1r + nil; rescue TypeError => error; error.backtrace; end
    [(1..2_000).sum { Rational(1, it) }.to_f.round(6).to_s, rand(1..1_000), rand(2**80), format("%.1f", 0.25), price * seed, failure]
  end
end
p ractors.map(&:value)

srand(3)
generator = Random.new(3)
reader, writer = IO.pipe
Process.wait(fork { writer.puts rand(1..2**60), generator.rand(1..2**60) })
puts "A child's default generator is seeded anew: #{reader.gets.to_i != rand(1..2**60)}"
puts "It keeps any other: #{reader.gets.to_i == generator.rand(1..2**60)}"

operand = Object.new
operand.define_singleton_method(:coerce) { |_| sleep }
p((Timeout.timeout(0.05) { 1r + operand } rescue $!.class))

$VERBOSE = nil
require "continuation"
returns, again = 0, nil
operand.define_singleton_method(:coerce) { |number| [number, callcc { again = it; 1 }] }
p 1r + operand
again.call(returns) if (returns += 1) < 3
