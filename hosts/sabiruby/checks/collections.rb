# Two gigabytes of garbage inside loops, which the check's limit on memory allows only if the VM
# collects there. The output must be CRuby's.

big, odd = 3**50_000, 0
1.step(100_000) { |n| odd += 1 if (big + n).odd? }
100_000.times { |n| odd += 1 if (big * n).odd? }
p odd

# Each of these leaves a sequence unfinished.
p 50_000.times.count { big.step(big * 2) { break true } }

sums = Hash.new(0r)
1r.step(3_000, 1/7r) { |r| sums[r.denominator] += 1 / r.ceil.to_r }
p sums.keys.sort, sums.values.map { |sum| sum.round(20) }
