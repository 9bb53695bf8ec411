import pytest

from wenwu.folding import fold
from wenwu.values.dates.titles import leading_period


@pytest.mark.parametrize(
    ("date", "rest"),
    [
        ("清乾隆", "粉彩瓶"),
        ("明 宣德 ", "青花碗"),
        ("北宋", "汝窑盘"),
        ("宋代", "青瓷碗"),
        ("清光绪三年", "款碗"),
        ("仰韶文化", "彩陶盆"),
        ("清 ", "如意纹锦"),
        ("", "明黄色缎"),
        ("", "金彩碗"),
        ("", "景泰蓝瓶"),
        ("", "太平有象瓶"),
        ("", "三国人物图罐"),
        ("", ""),
    ],
)
def test_leading_period(date, rest):
    assert leading_period(fold(date + rest)) == len(date)
