sum = 0.0
1_000_000.times { |n| sum += Math.sqrt(n).floor + (n * 0.37).abs.round + Math.sin(n.to_f) % 0.5 }
p sum.round
