# BigDecimal, which the VM lacks without us. The output must be CRuby's.

require "bigdecimal/util" unless Object.const_defined?(:BigDecimal)

total = 300_000.times.inject(0.to_d) { |sum, n| sum + "19.99".to_d * n }
p total, total.round(-3), { total => :found }[total + 0], total.frozen?

# The collector must see these, or they would pass the check's limit on memory.
long = "1e1000000".to_d + 1
2_000.times { long + 1 }

BigDecimal.save_rounding_mode do
  BigDecimal.mode(BigDecimal::ROUND_MODE, :banker)
  p 0.125.to_d.round(2), Fiber.new { 0.125.to_d.round(2) }.resume
end
BigDecimal.save_limit { BigDecimal.limit(2) and break }
BigDecimal.save_exception_mode { BigDecimal.mode(BigDecimal::EXCEPTION_NaN, true) }
p 0.125.to_d.round(2), BigDecimal.limit, BigDecimal.mode(BigDecimal::EXCEPTION_ALL)
