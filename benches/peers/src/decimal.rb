# The gem's side of decimal.rs: OPERATION WHOLE_DIGITS PLACES COUNT prints nanoseconds.

require "bigdecimal"
require_relative "timing"
abort "This needs bigdecimal 4.1.2, and found #{BigDecimal::VERSION}: set RUBYLIB." unless BigDecimal::VERSION == "4.1.2"

operation, *lengths, count = ARGV
text = -> { lengths.map { |length| RANDOM.rand(10**(length.to_i - 1)...10**length.to_i) }.join(".") }
number = -> { BigDecimal(text.()) }

make, code = {
  "add" => [number, "x + previous"],
  "multiply" => [number, "x * previous"],
  "divide" => [number, "x / previous"],
  "round(2)" => [-> { number.() * number.() }, "x.round(2)"],
  "parse" => [text, "BigDecimal(x)"],
  "print" => [number, "x.to_s"],
}.fetch(operation)
puts time_operation(make, code, count.to_i)
