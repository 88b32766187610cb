"""From the names that a user gives to the exports, trees and texts in them."""
