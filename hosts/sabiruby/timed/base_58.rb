key = 3**161
total = 0
3_000.times do |n|
  rest, digits = key + n, []
  while rest > 0
    rest, digit = rest.divmod(58)
    digits << digit
  end
  value, index = 0, digits.size
  value = value * 58 + digits[index -= 1] while index > 0
  total ^= value
end
p total
