def refute():
    pass
