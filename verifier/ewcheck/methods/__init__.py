"""The methods. Each is one package, and all else knows it only as a `common.Method`."""
