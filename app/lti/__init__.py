"""The link to an LMS: LTI 1.3 launches, deep linking and grades. Only `service` loads at start-up."""
