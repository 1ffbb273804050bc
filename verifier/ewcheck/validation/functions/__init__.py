"""The functions that can be validated: their names, their forms and their right answers."""
