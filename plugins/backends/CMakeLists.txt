smalti_add_stock_plugins(cpu gl)
