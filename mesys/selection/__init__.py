"""Statistical choices: solution type, operands, ranking and confidence."""
