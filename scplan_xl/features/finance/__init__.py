"""Cash, loans and deposits."""
