# Repayment schedules, in BigDecimal.

require "bigdecimal"

def schedule(principal, yearly_rate, months)
  rate = yearly_rate.div(1200, 20)
  growth = (1 + rate).power(months, 30)
  payment = (principal * rate * growth / (growth - 1)).round(2)
  balance = principal
  (1..months).map do |month|
    interest = (balance * rate).round(2)
    repaid = [payment - interest, balance].min
    balance -= repaid
    { month:, interest:, repaid:, balance: }
  end
end

random = Random.new(2)
2_500.times do |number|
  rows = schedule(BigDecimal(random.rand(20_000..600_000)), BigDecimal("#{random.rand(1..8)}.#{random.rand(100)}"), [120, 240, 360].sample(random:))
  interest = rows.sum { it[:interest] }
  puts "Loan #{number}: #{rows.size} months, #{interest.to_s("F")} of interest" if (number % 250).zero?
end
