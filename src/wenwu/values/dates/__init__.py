"""Dates: text → tokens → expressions → spans → years and EDTF."""
