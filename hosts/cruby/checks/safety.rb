# Continuations, abandoned fibers and Ractors, which each treat the machine stack in their own way.

$VERBOSE = nil
require "continuation"
require "ruby_numeric/all"
require "bigdecimal"

def check(name, actual, expected)
  abort "#{name}: #{actual.inspect}, not #{expected.inspect}" unless actual == expected
end

# Runs `work`, and then twice goes back to where it first called its block.
def reentered(work)
  saved, turns = nil, 0
  work.call(proc { callcc { |continuation| saved ||= continuation }; 1 })
  (turns += 1) < 3 ? saved.call : turns
rescue RuntimeError => error
  error.message
end

long = 2**8000
refusal = "continuation called into a numeric method that has moved on"
check "times", reentered(->(block) { 3.times(&block) }), 3
check "step", reentered(->(block) { 0.0.step(1.0, 0.5, &block) }), 3
check "reverse_each", reentered(->(block) { (1..3).reverse_each(&block) }), 3
{
  upto: ->(block) { long.upto(long + 3, &block) },
  step: ->(block) { (long.to_r..long + 3).step(1/2r, &block) },
  sum: ->(block) { [long, long].sum(long, &block) },
  each: ->(block) { Enumerator.new { |items| 3.times { items << long; block.call } }.sum },
  bsearch: ->(block) { (0..long).bsearch(&block) },
  to_int: ->(block) { long << Class.new { define_method(:to_int, &block) }.new },
}.each { |name, work| check name, reentered(work), refusal }

kept = nil
Class.new { include Enumerable; define_method(:each) { |&block| kept = block } }.new.sum
check "a block kept beyond sum", (kept.call(1) rescue $!.class), RuntimeError

callcc { |out| Class.new { include Enumerable; define_method(:each) { |&block| kept = block; out.call } }.new.sum }
check "a block kept by a sum that a continuation left", kept.call(1), nil

def Random.urandom(_) = raise(IOError)
check "a seed without urandom", Random.new_seed.class, Integer

unseeded = Class.new(Random) { def initialize = nil }
check "a Random that is never initialized", unseeded.new.rand == unseeded.new.rand, false

draw_in_fork = -> { IO.pipe { |from, to| Process.wait(fork { to.puts rand; exit! }); from.gets } }
rand
check "the seed after fork", draw_in_fork.call == draw_in_fork.call, false

def resident_megabytes = File.read("/proc/self/status")[/VmRSS:\s*(\d+)/, 1].to_i / 1024

long = 2**800_000
{
  upto: -> { long.upto(long + 5) },
  step: -> { long.step(by: 1/3r) },
  range: -> { (long..long + 5).step(2) },
  reverse_each: -> { (long..long + 5r).reverse_each },
}.each do |name, enumerator|
  abandon = -> { 10.times { 100.times { enumerator.call.next }; GC.start } }
  abandon.call
  before = resident_megabytes
  abandon.call
  # A leak of the next item alone would be 100 MB.
  check "#{name} leaks", resident_megabytes - before < 40, true
end

long = BigDecimal("1e1000000") + 1
before = resident_megabytes
# Unseen by the collector, these would reach 800 MB.
check "BigDecimal's memory", 2_000.times.map { long + 1 and resident_megabytes }.max - before < 200, true

hash = -> { IO.popen([RbConfig.ruby, "-r#{__dir__}/../lib/ruby_numeric/all", "-e", "p (1/3r).hash"], &:read) }
check "the seed of hash", hash.call == hash.call, false

work = proc do
  (1..300).sum { |n| (3**(n * 40)).to_s.size + Rational(n, 7).round + (BigDecimal(n) / 3).to_i + sprintf("%x", n).size + rand(1) }
end
expected = work.call
ractors = Array.new(4) { Ractor.new(&work) }
check "Ractors", ractors.map(&:value), [expected] * 4

puts "continuations, abandoned enumerators and Ractors are safe"
