root:
