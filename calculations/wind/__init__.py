"""Wind pressure on cladding, by 平成12年建設省告示第1458号 and 第1454号."""
