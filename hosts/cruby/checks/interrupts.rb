# Timeout, a signal and Thread#kill each reach a row that would take hours.

require "timeout"
require "ruby_numeric/all"
require "bigdecimal"

threes, sevens = 3**2_000_000, 7**1_000_000
ratio, huge = Rational(threes, sevens), 1 << 100_000_000
WORK = {
  pow: -> { 3.pow(sevens, threes) },
  rationalize: -> { ratio.rationalize(1r / threes**2) },
  exp: -> { BigMath.exp(1.5, 50_000_000) },
  log: -> { BigMath.log(2, 50_000_000) },
  power: -> { BigDecimal(2).power(0.5, 50_000_000) },
  sum: -> { Array.new(100_000, huge).sum },
}

# Only another process can end a row that never lets Ruby in.
watchdog = spawn("sleep 120; kill -KILL #{Process.pid}", pgroup: true)
at_exit { Process.kill(:KILL, -watchdog) }

WORK.each do |name, work|
  Timeout.timeout(0.1) { work.call }
  abort "#{name} has ended by itself"
rescue Timeout::Error
  thread = Thread.new(&work)
  sleep 0.05
  thread.kill.join
end

# A handler may run, collect and let the row go on.
prime, handled = 2**19_937 - 1, 0
trap(:USR1) { GC.start; handled += 1 }
# A thread of this Ruby might not get its turn before the power ends.
sender = spawn("while kill -USR1 #{Process.pid}; do sleep 0.01; done", pgroup: true)
100.times do
  abort "a handler changed a power" unless 3.pow(prime - 1, prime) == 1
  break if handled > 2
end
Process.kill(:KILL, -sender)
Process.wait(sender)
abort "no handler ran" if handled.zero?

puts "Timeout, Thread#kill and signals reach #{WORK.keys.join(", ")}"
