sum = 0
1.step(6_000_000, 3) { |n| sum += n }
300_000.times { |n| n.step(n + 4, 2) { |m| sum += m } }
p sum
