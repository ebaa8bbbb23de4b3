wholes = Array.new(200) { |n| n * n }
quarters = wholes.map { |n| n * 0.25 }
total = 0
10_000.times { |n| total += wholes.sum + quarters.sum(0.0).to_i + [n, 1, 2].sum }
p total
