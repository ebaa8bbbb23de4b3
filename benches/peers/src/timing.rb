# How one of Ruby's operations is timed.

def now = Process.clock_gettime(Process::CLOCK_MONOTONIC, :nanosecond)

RANDOM = Random.new(1)

# The best time of the loop, less the best time of the same loop with nothing in it.
def time_operation(make, code, count = 4000)
  operands = Array.new(count) { make.() }
  loops = [code, "x"].map do |body|
    eval "->(operands) { i = 0; x = operands[0]; while i < #{count} do previous = x; x = operands[i]; result = #{body}; i += 1 end }"
  end
  rounds = Array.new(6) { loops.map { |run| start = now; 10.times { run.(operands) }; now - start } }
  full, empty = rounds.transpose.map(&:min)
  (full - empty) / (10.0 * count)
end
