"""The statements of the paper. A new claim is one new entry in one of these modules."""
