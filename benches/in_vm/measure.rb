# Times each call that arrives on standard input, and prints its nanoseconds, those of the loop alone, and a digest of its answers.
# The loop does no arithmetic, so a VM whose operators are replaced runs it as fast as any.

require "zlib"
require_relative "calls"
require_relative "operands"

# A turn has fewer rows if it would take more nanoseconds than this.
LONGEST_TURN = 8_000_000

def nanoseconds
  start = Process.clock_gettime(Process::CLOCK_THREAD_CPUTIME_ID, :nanosecond)
  yield
  Process.clock_gettime(Process::CLOCK_THREAD_CPUTIME_ID, :nanosecond) - start
end

def digest(answers) = Zlib.crc32(answers.map { _1.is_a?(Array) ? [_1.size, _1.first(50), _1.last(50)] : _1 }.inspect)

random = twin = nil
$stdout.sync = true
$stdin.each_line(chomp: true) do |call|
  source, reads = Operands.source(Calls.code(call)), Operands.reads(call)
  all_rows = Operands.rows(call)
  answer = eval("->(o) { #{source} }")
  run, idle = [source, reads].map { |body| eval("->(rows) { rows.each { |o| #{body} } }") }
  srand(1)
  random, twin = Random.new(1), Random.new(1)
  is_long = call.include?("000_000") || call.scan(Operands::NAME).any? { |(name)| Operands::LONG.key?(name.to_sym) }
  answers = all_rows.first(is_long ? 1 : 100).map(&answer)
  once = 2.times.map { nanoseconds { answer.(all_rows.last) } }.min
  rows = all_rows.first((LONGEST_TURN / (once + 1)).clamp(1..))
  busy, rest = [run, idle].map { |job| Array.new(is_long ? 3 : 5) { nanoseconds { job.(rows) } }.min }
  puts "#{busy.fdiv(rows.size)} #{rest.fdiv(rows.size)} #{Calls.varies?(call) ? 0 : digest(answers)}"
end
