total, length = 0.0, 0
150_000.times do |n|
  whole, price = (n * 7919).to_s, (n * 0.25).to_s
  total += whole.to_i + Integer(whole) + price.to_f + Float(price)
  length += format("%6d %8.2f", n, n * 0.25).size + n.to_s(16).size
end
p total, length
