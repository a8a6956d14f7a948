"""Plans production rates after Dauzère-Pérès, Gershwin and Sevaux (1998), "the paper". See docs/rates.md."""
