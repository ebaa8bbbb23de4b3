# A string with characters of several bytes is left to the VM, which alone knows how it divides.

class String
  def specs_inspect
    codes = bytes
    return inspect unless codes.size == size
    is_unicode = respond_to?(:encoding) && encoding.to_s == "UTF-8"
    letters = { 7 => "a", 8 => "b", 9 => "t", 10 => "n", 11 => "v", 12 => "f", 13 => "r", 27 => "e", 34 => '"', 92 => "\\" }
    digits = "0123456789ABCDEF"
    text = ""
    index = 0
    while index < size
      code = codes[index]
      piece = self[index]
      piece = "\\#{is_unicode && code < 32 ? "u00" : "x"}#{digits[code >> 4]}#{digits[code & 15]}" if code < 32 || code > 126
      piece = "\\#{letters[code]}" if letters[code]
      piece = '\#' if piece == "#" && ["{", "$", "@"].include?(self[index + 1])
      text = "#{text}#{piece}"
      index += 1
    end
    "\"#{text}\""
  end
end
