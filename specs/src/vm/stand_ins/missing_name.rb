# Begins a NameError's message as CRuby does, unless it does so already.

def specs_reworded(error, message)
  return message unless error.is_a?(NameError) && error.name
  words = error.is_a?(NoMethodError) ? "undefined method" : "uninitialized constant"
  message[0, words.size] == words ? message : "#{words} #{error.name} (#{message})"
end
