"""Valid inequalities, which cut off no plan but tighten the relaxation."""
