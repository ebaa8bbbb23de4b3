sum = 0
(1..20_000).each do |n|
  while n != 1
    n = n.even? ? n >> 1 : n * 3 + 1
    sum = (sum + (n & 0xff)) % 1_000_003
  end
end
p sum
