# The gem's side of decimal.rs: OPERATION WHOLE_DIGITS PLACES COUNT prints nanoseconds.

require "bigdecimal"
require_relative "timing"
abort "This needs bigdecimal 4.1.2, and found #{BigDecimal::VERSION}: set RUBYLIB." unless BigDecimal::VERSION == "4.1.2"

operation, *lengths, count = ARGV
text = -> { lengths.map { |length| RANDOM.rand(10**(length.to_i - 1)...10**length.to_i) }.join(".") }
number = -> { BigDecimal(text.()) }

make, code = {
  "add" => [number, "x + previous"],
  "subtract" => [number, "x - previous"],
  "modulo" => [-> { [number.()**2, number.()] }, "x[0] % x[1]"],
  "compare" => [-> { [number.(), number.() / 7 * 7] }, "x[0] < x[1]"],
  "mult" => [number, "x.mult(previous, #{lengths.sum(&:to_i)})"],
  "x > 3" => [number, "x > 3"],
  "exponent" => [number, "x.exponent"],
  "hash after a cancellation" => [-> { number.().then { |x| x + 3 - x } }, "x.hash"],
  "multiply" => [number, "x * previous"],
  "divide" => [number, "x / previous"],
  "round(2)" => [lengths.last == "2" ? -> { number.() * number.() } : number, "x.round(2)"],
  "parse" => [text, "BigDecimal(x)"],
  "print" => [number, "x.to_s"],
}.fetch(operation)
puts time_operation(make, code, count.to_i)
