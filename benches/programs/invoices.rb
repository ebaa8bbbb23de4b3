# Invoices with discounts and tax, in BigDecimal.

require "bigdecimal"
require "bigdecimal/util"

Line = Struct.new(:sku, :price, :quantity, :discount) do
  def net = (price * quantity * (1 - discount)).round(2, :half_even)
end

TAX = { standard: "0.19".to_d, reduced: "0.07".to_d }
DISCOUNTS = %w[0 0.05 0.1 0.125].map(&:to_d)

random = Random.new(1)
catalogue = Array.new(500) { |index| ["SKU-#{index}", "#{random.rand(1..400)}.#{random.rand(10..99)}"] }
revenue = Hash.new(0.to_d)

40_000.times do |number|
  lines = catalogue.sample(8, random:).map do |sku, price|
    Line.new(sku, BigDecimal(price), random.rand(1..12), DISCOUNTS.sample(random:))
  end
  kind = number.even? ? :standard : :reduced
  net = lines.sum(0.to_d, &:net)
  tax = (net * TAX[kind]).round(2)
  shipping = net > 5_000 ? 0 : "9.90".to_d
  total = net + tax + shipping
  revenue[kind] += total
  summary = "Invoice #{number}: #{net.to_s("F")} + #{tax.to_s("F")} = #{total.to_s("F")}"
  puts summary if (number % 5_000).zero?
end
revenue.each { |kind, sum| puts "#{kind}: #{sum.to_s("F")}" }
